export interface Assumption {
  /** The reading that Rulebench follows; for an open question, the first of two. */
  reading: string;
  otherReading: string;
  evidence: string;
  /** Neither reading is likelier, so the answer is unknown wherever they differ. */
  open?: true;
}
