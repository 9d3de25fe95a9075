import { baselines } from './baselines';
import { startUp } from './command-line';
import { generate } from './generate';
import { allGroups } from './groups';
import { jobs } from './jobs';
import { analyses, keystrokes } from './keystrokes';
import { publicBaselines } from './public-baselines';
import { signIns } from './sign-ins';
import { importAndSave, openAndAnswer, readAndParse } from './snapshot';
import { tables } from './tables';
import { upload } from './upload';

export const STEPS = {
  generate,
  readAndParse,
  importAndSave,
  openAndAnswer,
  allGroups,
  baselines,
  signIns,
  keystrokes,
  analyses,
  tables,
  jobs,
  publicBaselines,
  upload,
  startUp,
};
