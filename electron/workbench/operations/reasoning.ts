import { z } from 'zod';
import { compareRules } from '../../analysis/reasoning/compare';
import { differingDevices } from '../../analysis/reasoning/differing-devices';
import { translate } from '../../analysis/reasoning/translate';
import { compileSource } from '../../rules/source';
import { operation } from '../calls/operation';
import { ruleArgs, snapshot } from '../calls/schemas';

const MOST_DEVICES = 200;

export const compare = operation({ ...ruleArgs, other: ruleArgs.text }, (session, args) =>
  compareRules(compileSource(args), compileSource({ ...args, text: args.other }), session.now),
);

export const translateRule = operation(
  { ...ruleArgs, to: ruleArgs.dialect, snapshot: snapshot.optional(), most: z.int().default(MOST_DEVICES) },
  async (session, args) => {
    const original = compileSource(args);
    const translation = translate(original, args.to, session.now, args.platform);
    const tenant = args.snapshot === undefined ? undefined : await session.tenant(args.snapshot);
    const found =
      tenant && translation.rule !== null && original.entity.prefix === 'device'
        ? differingDevices(
            tenant,
            original,
            compileSource({ ...args, dialect: args.to, text: translation.rule }),
          )
        : undefined;
    return {
      ...translation,
      differences: found && {
        ...found,
        count: found.devices.length,
        devices: found.devices.slice(0, args.most),
      },
    };
  },
);
