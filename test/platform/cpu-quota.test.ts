import { expect, test, vi } from "vitest";
import { createRenderer } from "../../src/index.ts";
import { cpuQuota } from "../../src/platform/node/cpu-quota.ts";

vi.mock("node:os", async (original) => ({ ...(await original()), availableParallelism: () => 64 }));
vi.mock("node:fs", async (original) => {
  const real = await original();
  const container = { "/proc/self/cgroup": "0::/\n", "/sys/fs/cgroup/cpu.max": "250000 100000\n" };
  return { ...real, readFileSync: (path, options) => container[path] ?? real.readFileSync(path, options) };
});

const VERSION_1 = "5:memory:/docker/a\n4:cpu,cpuacct:/docker/a\n3:cpuset:/docker/a\n";

test.each([
  ["no control groups", "", {}, Infinity],
  ["no limit", "0::/\n", { "cpu.max": "max 100000\n" }, Infinity],
  ["docker run --cpus 0.5", "0::/\n", { "cpu.max": "50000 100000\n" }, 0.5],
  ["a parent's tighter limit", "0::/a/b\n", { "a/cpu.max": "200000 100000\n", "a/b/cpu.max": "400000 100000\n" }, 2],
  ["version 1", VERSION_1, { "cpu/cpu.cfs_quota_us": "150000\n", "cpu/cpu.cfs_period_us": "50000\n" }, 3],
  ["version 1, no limit", VERSION_1, { "cpu/cpu.cfs_quota_us": "-1\n", "cpu/cpu.cfs_period_us": "50000\n" }, Infinity],
])("%s", (_, groups, files, cores) => {
  const read = (path) => (path === "/proc/self/cgroup" ? groups : (files[path.replace("/sys/fs/cgroup/", "")] ?? ""));
  expect(cpuQuota(read)).toBe(cores);
});

test("two and a half of 64 cores give three threads, unless the caller asks for others", async () => {
  for (const [threads, expected] of [
    [undefined, 3],
    [8, 8],
  ]) {
    const renderer = await createRenderer({ width: 1, height: 1, threads });
    expect(renderer.threads).toBe(expected);
    await renderer.dispose();
  }
});
