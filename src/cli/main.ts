import { takeHeadStart } from "./head-start.ts";

takeHeadStart(process.argv.slice(2));
void import("./program.ts").then(({ run }) => run());
