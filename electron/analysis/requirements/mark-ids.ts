/** Put before the id of an exclusion, it marks emergency accounts. The id alone marks the exclusion as intended. */
export const EMERGENCY_MARK = 'emergency:';
