import { device, type GraphObject, user } from './directory';
import { idOf, Random, STREAM, times } from './random';
import { daysAgo, type Size } from './sizes';
import * as values from './values';

/** A real log lists every policy for every sign-in, which at 240 policies would be gigabytes. */
const LOGGED_POLICIES = 8;

function address(random: Random, { offices }: Size): string {
  const [office, host] = [random.below(offices), random.below(250)];
  return {
    office: `10.${office}.${random.below(32)}.${host}`,
    home: `100.${64 + random.below(64)}.${random.below(256)}.${host}`,
    six: `2001:db8:${random.below(offices * 3)}::${random.below(9999)}`,
  }[random.weighted({ office: 45, home: 45, six: 10 })];
}

/** Its user and device are drawn evenly, so that few repeat. The logged results are arbitrary. */
export function signIn(index: number, size: Size): GraphObject {
  const random = new Random(STREAM.signIn, index);
  const owner = random.below(size.users);
  const [who, machine] = [user(owner), device(owner)];
  const guest = who['userType'] === 'Guest';
  const registered = !guest && random.chance(0.75);
  const resource = random.skewed(values.APPS);
  return {
    id: idOf('signIn', index),
    createdDateTime: daysAgo(random.fraction() * 30),
    userId: who['id'],
    userDisplayName: who['displayName'],
    userPrincipalName: who['userPrincipalName'],
    userType: guest ? 'guest' : 'member',
    crossTenantAccessType: guest ? 'b2bCollaboration' : 'none',
    homeTenantId: idOf('tenant', guest ? 1 + random.below(40) : 0),
    appId: random.chance(0.7) ? resource : random.skewed(values.APPS.slice(0, 10)),
    resourceId: resource,
    resourceDisplayName: `App ${resource.slice(0, 4)}`,
    ipAddress: address(random, size),
    location: { city: who['city'], countryOrRegion: who['usageLocation'] },
    clientAppUsed: random.weighted({ Browser: 50, 'Mobile Apps and Desktop clients': 48, IMAP4: 2 }),
    riskLevelDuringSignIn: random.weighted({ none: 95, low: 3, medium: 1, high: 1 }),
    originalTransferMethod: 'none',
    conditionalAccessStatus: 'success',
    status: { errorCode: 0, failureReason: null },
    deviceDetail: {
      deviceId: registered ? machine['deviceId'] : '',
      displayName: registered ? machine['displayName'] : '',
      operatingSystem: machine['operatingSystem'],
      isCompliant: registered && machine['isCompliant'] === true,
      trustType: registered ? machine['trustType'] : null,
    },
    appliedConditionalAccessPolicies: times(LOGGED_POLICIES, (i) => {
      const policy = (index + i * 29) % size.policies;
      const applied = random.chance(0.2);
      return {
        id: idOf('policy', policy),
        displayName: `Policy ${policy}`,
        enforcedGrantControls: applied ? ['Mfa'] : [],
        enforcedSessionControls: [],
        result: applied ? 'success' : 'notApplied',
      };
    }),
  };
}
