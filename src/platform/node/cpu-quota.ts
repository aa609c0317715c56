// A container sees all of its machine's cores, but may be allowed the time of only a few. Linux's control groups say.
import { readFileSync } from "node:fs";

type Read = (path: string) => string;

function readOrNothing(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** A group is held to the quotas of all the groups above it. Inside a container, its own is often the top one. */
function withParents(group: string): string[] {
  const steps = group.split("/").filter(Boolean);
  return ["", ...steps.map((_, last) => `/${steps.slice(0, last + 1).join("/")}`)];
}

/** Microseconds that may be used in each period, and the period. "max" or -1 is no limit. */
function quotaAndPeriod(controllers: string, group: string, read: Read): string[] {
  if (controllers === "") return read(`/sys/fs/cgroup${group}/cpu.max`).split(" ");
  if (!controllers.split(",").includes("cpu")) return [];
  return ["quota", "period"].map((name) => read(`/sys/fs/cgroup/cpu${group}/cpu.cfs_${name}_us`));
}

/** How many cores' worth of time this process may use: Infinity where nothing limits it. */
export function cpuQuota(read: Read = readOrNothing): number {
  let cores = Infinity;
  for (const [, controllers, own] of read("/proc/self/cgroup").matchAll(/^\d+:(.*?):(.*)$/gm)) {
    for (const group of withParents(own)) {
      const [quota, period] = quotaAndPeriod(controllers, group, read).map(Number);
      if (quota > 0 && period > 0) cores = Math.min(cores, quota / period);
    }
  }
  return cores;
}
