import controls from './controls.js';
import deviceFilters from './device-filters.js';
import intune from './intune.js';
import locations from './locations.js';
import people from './people.js';
import policies from './policies.js';
import rules from './rules.js';
import tenant from './tenant.js';

/** For each kind: a tenant that raises it, and then near misses that do not. */
export const CASES = {
  ...controls,
  ...deviceFilters,
  ...intune,
  ...locations,
  ...people,
  ...policies,
  ...rules,
  ...tenant,
};
