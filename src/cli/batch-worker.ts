import { serve } from "../service/serve.ts";
import { createJob } from "./job.ts";

serve(createJob());
