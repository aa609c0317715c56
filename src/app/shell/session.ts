import { useRef, useState } from "preact/hooks";
import { messageOf } from "../../errors.ts";
import type { Engine } from "../engine/engine.ts";
import type { Progress, SceneInfo, Source } from "../engine/messages.ts";
import { type Connection, connect } from "../worker/calls.ts";

/** A scene, and the worker that holds it. */
export interface Opened {
  source: Source;
  info: SceneInfo;
  engine: Connection<Engine>;
}

interface Outcomes {
  onOpened?(info: SceneInfo): void;
  /** Also after a cancel. */
  onFailed?(): void;
}

interface Attempt extends Pick<Outcomes, "onFailed"> {
  engine: Connection<Engine>;
}

export interface Session {
  opened?: Opened;
  loading?: { source: Source; fraction?: number };
  /** The worker has died. The next `open` starts another. */
  dead: boolean;
  /** The open scene stays until the new one is ready. A later call overtakes an earlier one, which then has no outcome. */
  open(source: Source, outcomes?: Outcomes): void;
  /** Gives up the opening that is under way. */
  cancel(): void;
}

/**
 * Opens scenes in workers. A parser cannot be interrupted, so each file gets a worker of its own: the open scene goes on
 * turning meanwhile, and giving up is ending that worker.
 */
export function useSession(showProblem: (message: string) => void): Session {
  const [opened, setOpened] = useState<Opened>();
  const [loading, setLoading] = useState<Session["loading"]>();
  const [dead, setDead] = useState(false);
  const showing = useRef<Connection<Engine> | undefined>(undefined);
  const attempt = useRef<Attempt | undefined>(undefined);
  const serials = useRef(0);

  function startEngine(): Connection<Engine> {
    const worker = new Worker(new URL("../engine/worker.ts", import.meta.url), { type: "module" });
    const engine = connect<Engine, Progress>(worker, {
      onNotice({ serial, fraction }) {
        if (serial === serials.current) setLoading((loading) => loading && { ...loading, fraction });
      },
      onDeath(error) {
        if (showing.current && showing.current !== engine) return;
        showing.current = undefined;
        setOpened(undefined);
        setDead(true);
        showProblem(error.message);
      },
    });
    return engine;
  }

  function endAttempt(): void {
    if (attempt.current?.engine !== showing.current) attempt.current?.engine.close();
    attempt.current = undefined;
    setLoading(undefined);
  }

  async function open(source: Source, { onOpened, onFailed }: Outcomes = {}): Promise<void> {
    endAttempt();
    const engine = (source.type === "built-in" && showing.current) || startEngine();
    const own = { engine, onFailed };
    attempt.current = own;
    setLoading({ source });
    try {
      const info = await engine.call("open", source, ++serials.current);
      if (attempt.current !== own) return;
      if (showing.current !== engine) showing.current?.close();
      showing.current = engine;
      setDead(false);
      endAttempt();
      setOpened({ source, info, engine });
      onOpened?.(info);
    } catch (error) {
      if (attempt.current !== own) return;
      endAttempt();
      const cause = messageOf(error);
      showProblem(`Could not open ${cause.startsWith(source.name) ? cause : `${source.name}: ${cause}`}`);
      onFailed?.();
    }
  }

  function cancel(): void {
    const onFailed = attempt.current?.onFailed;
    endAttempt();
    onFailed?.();
  }

  return { opened, loading, dead, open, cancel };
}
