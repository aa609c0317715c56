import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../../errors.ts";

/** Fetches a part of the page once it is wanted. Until it is there, `notice` says why it is not. */
export function useLoaded<Module>(load: () => Promise<Module>, wanted = true): { module?: Module; notice: string } {
  const [state, setState] = useState<{ module?: Module; notice: string }>({ notice: "Loading the editor…" });
  useEffect(() => {
    if (!wanted) return;
    load().then(
      (module) => setState({ module, notice: "" }),
      (error) =>
        setState({ notice: `The editor could not be loaded. Reload the page to try again. ${messageOf(error)}` }),
    );
  }, [wanted]);
  return state;
}
