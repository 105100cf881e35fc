import {
  Bot,
  Box,
  Brush,
  Bug,
  Flame,
  Hammer,
  Heart,
  Map,
  Rocket,
  Sparkles,
  Star,
  Trees,
  Wrench,
  Zap,
} from "lucide";
import { useState } from "preact/hooks";
import { call, path } from "../api.ts";
import { base64Of } from "../base64.ts";
import { showDialog } from "../dialog.tsx";
import { Favicon, IconButton } from "../parts.tsx";

const OFFERED = {
  Bot,
  Box,
  Brush,
  Bug,
  Flame,
  Hammer,
  Heart,
  Map,
  Rocket,
  Sparkles,
  Star,
  Trees,
  Wrench,
  Zap,
};

/** Lets the user give a plugin another icon. */
export function assignFavicon(name: string): Promise<unknown> {
  return showDialog(`Icon of ${name}`, function Assign(close) {
    const [problem, setProblem] = useState("");
    const assign = (body: { icon?: string; base64?: string }) =>
      call(`PUT ${path`/api/plugins/${name}/favicon`}`, body).then(
        () => setProblem(""),
        (error) => setProblem(error.message),
      );
    return (
      <>
        <div class="identity">
          <Favicon plugin={name} size={36} />
          <div class="grow" role="group" aria-label="Icons">
            {Object.entries(OFFERED).map(([label, icon]) => (
              <IconButton
                key={label}
                icon={icon}
                label={label}
                onClick={() => assign({ icon: label.toLowerCase() })}
              />
            ))}
          </div>
        </div>
        <label class="field">
          Or the name of any Lucide icon
          <input
            placeholder="paint-bucket"
            onChange={({ currentTarget: { value } }) => value && assign({ icon: value.trim() })}
          />
        </label>
        <label class="field">
          Or a PNG, JPEG, SVG or TGA file
          <input
            type="file"
            accept=".png,.jpg,.jpeg,.svg,.tga"
            onChange={async ({ currentTarget: { files } }) =>
              files?.[0] && assign({ base64: await base64Of(files[0]) })}
          />
        </label>
        {problem && <p class="error" role="alert">{problem}</p>}
        <footer>
          <button type="button" class="button" onClick={() => assign({})}>Use its own</button>
          <button type="button" class="button primary" onClick={() => close()}>Done</button>
        </footer>
      </>
    );
  });
}
