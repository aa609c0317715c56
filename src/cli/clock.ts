// In the command, this stands in for the global `performance`, whose first use makes Node load nine modules.
export const performance = { now: (): number => 1000 * process.uptime() };
