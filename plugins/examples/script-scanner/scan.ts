import { game, type Instances } from "atrium/plugin";

/** A line that deserves a look. */
export interface Finding {
  script: Instances["Script" | "ModuleScript"];
  line: number;
  code: string;
  why: string;
}

const RULES: readonly (readonly [RegExp, why: string])[] = [
  [/\brequire\s*\(\s*\d/, "Runs code from an asset"],
  [/\bloadstring\b/, "Runs text as code"],
  [/\b[gs]etfenv\b/, "Reaches into an environment"],
  [/\b(PostAsync|RequestAsync|HttpGet)\b/, "Uses the network"],
  [/(\\\d{2,3}){6}/, "Hides text in escapes"],
];

/** Reads every script, and pauses now and then so that the spinner turns. */
export async function scan(): Promise<{ scripts: number; findings: Finding[] }> {
  const scripts = game.GetDescendants().filter((each) => each.IsA("Script") || each.IsA("ModuleScript"));
  const findings: Finding[] = [];
  let pausedAt = performance.now();
  for (const script of scripts) {
    script.Source.split("\n").forEach((text, index) => {
      const [, why] = RULES.find(([pattern]) => pattern.test(text)) ?? [];
      if (why) findings.push({ script, line: index + 1, code: text.trim().slice(0, 120), why });
    });
    if (performance.now() - pausedAt < 15) continue;
    await new Promise((resolve) => setTimeout(resolve));
    pausedAt = performance.now();
  }
  return { scripts: scripts.length, findings };
}
