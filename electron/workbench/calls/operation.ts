import { z } from 'zod';
import { InputError } from '../../errors';
import type { Session } from '../session';

/** One capability, declared once with the schema of its arguments. A host only carries calls. */
export interface Operation<Schema extends z.ZodType = z.ZodType, Result = unknown> {
  schema: Schema;
  run(session: Session, args: z.output<Schema>): Result | Promise<Result>;
}

export function operation<Shape extends z.ZodRawShape, Result>(
  shape: Shape,
  run: (session: Session, args: z.output<z.ZodObject<Shape>>) => Result | Promise<Result>,
): Operation<z.ZodObject<Shape>, Result> {
  return { schema: z.object(shape), run };
}

export interface Sources {
  snapshots: string[];
  other?: unknown;
}

/** Long work. In the app, `work` runs in a thread of its own and can be cancelled; the other steps do not. */
export interface Job<
  Schema extends z.ZodType = z.ZodType,
  Input = unknown,
  Output = unknown,
  Result = unknown,
> {
  schema: Schema;
  /** For a job whose output is kept on disk: what that rests on besides its input. */
  restsOn?(session: Session, input: Input): Sources | Promise<Sources>;
  prepare(session: Session, args: z.output<Schema>): Input;
  work(session: Session, input: Input): Output | Promise<Output>;
  finish(session: Session, output: Output, input: Input): Result | Promise<Result>;
}

export function job<Schema extends z.ZodType, Input, Output, Result>(
  definition: Job<Schema, Input, Output, Result>,
): Job<Schema, Input, Output, Result> {
  return definition;
}

/** A job that needs nothing before or after its work. */
export function plainJob<Shape extends z.ZodRawShape, Result>(
  shape: Shape,
  work: (session: Session, args: z.output<z.ZodObject<Shape>>) => Result | Promise<Result>,
): Job<z.ZodObject<Shape>, z.output<z.ZodObject<Shape>>, Result, Result> {
  return { schema: z.object(shape), prepare: (_, args) => args, work, finish: (_, output) => output };
}

/** A plain job that is not run a second time. Unless `restsOn` says more, it reads the snapshot of its arguments alone. */
export function keptJob<Shape extends z.ZodRawShape, Result>(
  shape: Shape,
  work: (session: Session, args: z.output<z.ZodObject<Shape>>) => Result | Promise<Result>,
  restsOn: (session: Session, args: z.output<z.ZodObject<Shape>>) => Sources | Promise<Sources> = (
    _,
    args,
  ) => ({
    snapshots: [(args as { snapshot: string }).snapshot],
  }),
): ReturnType<typeof plainJob<Shape, Result>> {
  return { ...plainJob(shape, work), restsOn };
}

export function validated<Schema extends z.ZodType>(schema: Schema, args: unknown): z.output<Schema> {
  const parsed = schema.safeParse(args);
  if (!parsed.success) throw new InputError(z.prettifyError(parsed.error));
  return parsed.data;
}

export async function invoke<Schema extends z.ZodType, Result>(
  session: Session,
  target: Operation<Schema, Result>,
  args: z.input<Schema>,
): Promise<Result> {
  return target.run(session, validated(target.schema, args));
}

/** Runs a job on the calling thread. */
export async function perform<Schema extends z.ZodType, Input, Output, Result>(
  session: Session,
  target: Job<Schema, Input, Output, Result>,
  args: z.input<Schema>,
): Promise<Result> {
  const input = target.prepare(session, validated(target.schema, args));
  return target.finish(session, await target.work(session, input), input);
}
