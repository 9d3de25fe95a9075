/** The ticket being worked on. It outlasts a visit to another screen, and stays out of the address and the history. */
export const pasted = $state<{ text: string; user?: string }>({ text: '' });
