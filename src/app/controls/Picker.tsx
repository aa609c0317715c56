import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import { pickedFiles } from "../shell/sources.ts";

interface PickerProps {
  folder?: boolean;
  onFiles(files: File[]): void;
  children: ComponentChildren;
}

/** A button that asks for files. */
export function Picker({ folder = false, onFiles, children }: PickerProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" class={folder ? "button folder" : "button"} onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        multiple
        {...{ webkitdirectory: folder }}
        onChange={({ currentTarget }) => {
          if (currentTarget.files) onFiles(pickedFiles(currentTarget.files));
          // Or picking the same file again would be no change.
          currentTarget.value = "";
        }}
      />
    </>
  );
}
