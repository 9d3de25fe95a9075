import { analysis } from './analysis';
import { baselines } from './baselines';
import { startUp } from './command-line';
import { generate } from './generate';
import { allGroups } from './groups';
import { evaluatorAlone, keystrokes } from './keystrokes';
import { oneSignIn } from './one-sign-in';
import { publicBaselines } from './public-baselines';
import { signIns } from './sign-ins';
import { importAndSave, openAndAnswer, readAndParse, saveOthers } from './snapshot';
import { tables } from './tables';
import { upload } from './upload';
import { comingBack, searchWhileBusy } from './waiting';

export const STEPS = {
  generate,
  readAndParse,
  importAndSave,
  openAndAnswer,
  allGroups,
  baselines,
  signIns,
  oneSignIn,
  keystrokes,
  evaluatorAlone,
  tables,
  saveOthers,
  analysis,
  publicBaselines,
  searchWhileBusy,
  comingBack,
  upload,
  startUp,
};
