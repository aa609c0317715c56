import { createProgram } from "./program.ts";
import { report } from "./terminal.ts";

// A reader such as `head` may close the pipe early. The pictures should still be written.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exitCode = 1;
  });
}

createProgram().parseAsync().catch(report);
