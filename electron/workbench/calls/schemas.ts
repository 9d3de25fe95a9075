import { z } from 'zod';
import { KINDS, type Kind } from '../../tenant/snapshot';

export const name = z.string().min(1).max(2000);
export const dialect = z.enum(['group', 'intune', 'ca']);
export const answer = z.enum(['yes', 'no', 'unknown']);
export const kind = z.enum(KINDS as [Kind, ...Kind[]]);
export const ruleText = z.string().max(2_000_000);

/** A snapshot's id. */
export const snapshot = name;

/** Report-only and disabled policies count as on. */
export const allOn = z.boolean().optional();

export const ruleArgs = { dialect, text: ruleText, platform: name.optional() };

/** The ids under which exclusions are marked. */
export const intended = z.array(z.string()).default([]);
