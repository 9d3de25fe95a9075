import { cities, filtered, intuneFilter, rules } from '../findings.js';
import { userOf } from '../policies.js';
import { guid } from '../tenants.js';

export default {
  'invalid-rule': [rules('user.cty -eq "A"'), rules('user.city -eq "A"')],
  'never-true': [
    rules('user.city -eq "A" -and user.city -eq "B"'),
    rules('user.city -eq "A" -and user.state -eq "B"'),
  ],
  'always-true': [
    rules('user.city -ne "A" -or user.city -ne "B"'),
    rules('user.city -ne "A" -and user.city -ne "B"'),
    rules('user.objectId -ne null'),
  ],
  'misread-rule': [
    rules('user.city -eq "A" -or user.city -eq "B" -and user.state -eq "C"'),
    rules('(user.city -eq "A" -or user.city -eq "B") -and user.state -eq "C"'),
    rules('user.mail -eq null -or user.city -eq "B" -and user.state -eq "C"'),
  ],
  'disputed-rule': ['-eq', '-contains'].map((operator) =>
    filtered('mfa', 'exclude', `device.systemLabels ${operator} "CloudPC"`),
  ),
  'retired-rule': [
    rules(`user.memberOf -any (group.objectId -in ['${guid(1)}'])`),
    rules('user.city -eq "memberOf"'),
  ],
  'value-matches-nothing': [
    { users: cities(20), ...rules('user.city -eq "Olso"') },
    { users: cities(20), ...rules('user.city -eq "oslo"') },
    { users: [...cities(20), userOf(21)], ...rules('user.city -eq "Olso"') },
    { users: cities(2), ...rules('user.city -eq "Olso"') },
  ],
  'deprecated-property': ['device.osVersion -startsWith "10"', 'device.operatingSystemVersion -ge 10.0'].map(
    (rule) => ({ filters: [intuneFilter(rule)] }),
  ),
  'duplicate-rule': [
    rules('user.city -in ["A", "B"]', 'user.city -eq "b" -or user.city -eq "a"'),
    rules('user.city -in ["A", "B"]', 'user.city -notIn ["A", "B"]'),
  ],
  'idle-clause': [
    rules('user.city -eq "A" -and user.city -ne null'),
    rules('user.city -ne "A" -and user.city -ne null'),
    rules('user.objectId -ne null -and user.city -eq "A"'),
  ],
  'slow-rule': [
    rules('user.city -match "a|b"'),
    rules('user.city -contains "a"'),
    rules('user.city -eq "A" -or user.city -eq "B"'),
  ],
};
