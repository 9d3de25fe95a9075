import type { ObjectIssue } from './finding';
import type { Inspection } from './inspection';

/** The app shows it beside a finding, and docs/findings.md is generated from it. */
export interface FindingPage {
  title: string;
  why: string;
  /** When it is raised, and when it is not. */
  when: string;
  bad: string;
  better: string;
  /** The checks of public baselines that ask the same. */
  publicIds?: string[];
}

export interface FindingKind extends FindingPage {
  /** Only what the export shows. What it leaves open belongs in `notes`. */
  find(inspection: Inspection): ObjectIssue[];
  /** What this check had to leave out, beyond the missing collections that notes.ts reports. */
  notes?(inspection: Inspection): string[];
}
