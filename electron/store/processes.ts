export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    // One that runs with more rights may not be signalled.
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
