/** A list of texts that is kept on disk in pieces of equal length. Each is read when it is first needed. */
export class Pieces {
  private readonly pieces: (readonly string[] | undefined)[] = [];

  constructor(
    readonly length: number,
    private readonly perPiece: number,
    private readonly read: (piece: number) => readonly string[],
  ) {}

  at(position: number): string | undefined {
    return this.piece(Math.floor(position / this.perPiece))[position % this.perPiece];
  }

  /** Reads one piece at each step. */
  *reading(): Generator<void> {
    for (let piece = 0; piece * this.perPiece < this.length; piece++)
      if (!this.pieces[piece]) yield void this.piece(piece);
  }

  all(): string[] {
    const count = Math.ceil(this.length / this.perPiece);
    return ([] as string[]).concat(...Array.from({ length: count }, (_, piece) => this.piece(piece)));
  }

  private piece(piece: number): readonly string[] {
    return (this.pieces[piece] ??= this.read(piece));
  }
}
