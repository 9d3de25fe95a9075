/** What an admin can supply to turn an unknown into an answer. */
import type { Scenario } from './scenario';

const INPUT_QUESTIONS = {
  principal: 'Who signs in?',
  guestType: 'Is the user a guest, and of which kind?',
  homeTenant: "Which is the guest's home tenant?",
  apps: 'Which resource is it for, such as Exchange Online?',
  userAction: 'Is it for a user action?',
  authenticationContexts: 'Which authentication context is asked for?',
  platform: 'Which platform is it on?',
  client: 'Is it from a browser, an app or a legacy client?',
  location: 'Which named location is it from?',
  ip: 'Which address is it from?',
  country: 'Which country is it from?',
  signInRisk: 'What is the sign-in risk?',
  userRisk: 'What is the user risk?',
  insiderRisk: 'What is the insider risk?',
  workloadRisk: 'What is the workload risk?',
  agentRisk: 'What is the agent risk?',
  flow: 'Which authentication flow is used?',
} satisfies Partial<Record<keyof Scenario, string>>;

export type MissingInput = keyof typeof INPUT_QUESTIONS;

/** A question of yes or no, whose answer goes into the scenario's facts. */
export interface MissingFact {
  fact: string;
  question: string;
}

export type Missing = { input: MissingInput } | MissingFact;

export type OpenQuestion = Missing & { question: string };

/** Each once. */
export function openQuestions(all: readonly Missing[]): OpenQuestion[] {
  const questions = all.map((one) =>
    'input' in one ? { ...one, question: INPUT_QUESTIONS[one.input] } : one,
  );
  return [...new Map(questions.map((one) => ['input' in one ? one.input : one.fact, one])).values()];
}

/** States both of the next two at once. */
export const INBOUND_TRUST = 'inbound-trust';

export const MFA_TRUST: MissingFact = {
  fact: `${INBOUND_TRUST}:mfa`,
  question: "Do your cross-tenant access settings trust MFA from the user's home tenant?",
};

export const DEVICE_TRUST: MissingFact = {
  fact: `${INBOUND_TRUST}:device`,
  question: "Do your cross-tenant access settings trust devices from the user's home tenant?",
};

export const INTERRUPT_MODE: MissingFact = {
  fact: 'interrupt-mode',
  question: 'Was the user made to register while signing in to something else?',
};
