import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useLatest } from "../../controls/hooks.ts";

interface EditorProps {
  label: string;
  code: string;
  /** Left out: the code can only be read. */
  onChange?(code: string): void;
  onRun?(): void;
}

const COLORS = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)" },
  { tag: tags.keyword, color: "var(--accent)" },
  { tag: [tags.number, tags.bool, tags.string], color: "var(--literal)" },
  { tag: tags.function(tags.definition(tags.variableName)), fontWeight: "600" },
]);

/** Tab is left to the page, so that the keyboard is never trapped. Lines indent themselves. */
export function Editor(props: EditorProps): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView | undefined>(undefined);
  const latest = useLatest(props);
  useLayoutEffect(() => {
    const run = (): boolean => {
      latest.current.onRun?.();
      return true;
    };
    view.current = new EditorView({
      parent: parent.current ?? undefined,
      doc: props.code,
      extensions: [
        [lineNumbers(), history(), indentOnInput(), bracketMatching(), EditorView.lineWrapping],
        [javascriptLanguage, syntaxHighlighting(COLORS)],
        keymap.of([{ key: "Mod-Enter", run }, ...defaultKeymap, ...historyKeymap]),
        EditorState.readOnly.of(!props.onChange),
        EditorView.contentAttributes.of({ "aria-label": props.label, tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          const code = state.doc.toString();
          if (docChanged && code !== latest.current.code) latest.current.onChange?.(code);
        }),
      ],
    });
    return () => view.current?.destroy();
  }, []);
  // Code that comes from elsewhere, such as a loaded file, is an edit like any other, so it can be undone.
  useLayoutEffect(() => {
    const doc = view.current?.state.doc;
    if (doc && doc.toString() !== props.code)
      view.current?.dispatch({ changes: { from: 0, to: doc.length, insert: props.code } });
  }, [props.code]);
  return <div class="write-editor" ref={parent} />;
}
