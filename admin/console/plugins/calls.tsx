/**
 * A picture of who may call whom. An arrow needs the caller's grant and the callee's consent.
 *
 * @module
 */
import { Waypoints } from "lucide";
import type { VNode } from "preact";
import { useLive } from "../api.ts";
import { Empty, Failure, Favicon } from "../parts.tsx";
import type { Grant, Plugin } from "./state.ts";

const [ROW, GAP] = [38, 260];

function covers(target: string, plugin: string, method: string): boolean {
  const [, whom, what = "*"] = /^([^/]*)(?:\/(.*))?$/s.exec(target)!;
  return (whom === "*" || whom === plugin) && (what === "*" || what === method);
}

function arrowsOf(plugins: Plugin[], grants: Grant[]): { from: string; to: string; methods: string[] }[] {
  const invoking = grants.filter(({ capability, rights }) =>
    capability === "Plugins" && rights.includes("invoke")
  );
  return [...Map.groupBy(invoking, ({ plugin }) => plugin)].flatMap(([from, held]) =>
    plugins.filter(({ name, state }) => name !== from && ["running", "starting", "idle"].includes(state))
      .map(({ name: to, methods, exports }) => ({
        from,
        to,
        methods: methods.filter((method) => {
          const callers = Object.hasOwn(exports, method) ? exports[method].callers : undefined;
          return (!callers || callers.includes("*") || callers.includes(from)) &&
            held.some(({ scopes }) =>
              scopes.every(({ targets }) => !targets || targets.some((each) => covers(each, to, method)))
            );
        }),
      })).filter(({ methods }) => methods.length > 0)
  );
}

function Column({ title, names }: { title: string; names: string[] }): VNode {
  return (
    <div aria-hidden="true">
      <h3 class="muted">{title}</h3>
      {names.map((name) => (
        <div key={name} class="node">
          <Favicon plugin={name} />
          <span class="clip">{name}</span>
        </div>
      ))}
    </div>
  );
}

/** See the module's description. */
export function Calls(): VNode {
  const plugins = useLive<Plugin[]>("/api/plugins", ["plugin"]);
  const grants = useLive<Grant[]>("/api/grants", ["audit", "plugin"]);
  const error = plugins.error ?? grants.error;
  if (error) return <Failure error={error} />;
  if (!plugins.data || !grants.data) return <div />;
  const arrows = arrowsOf(plugins.data, grants.data);
  if (arrows.length === 0) {
    return (
      <Empty icon={Waypoints} title="No plugin may call another">
        A call needs your grant, and the callee's consent.
      </Empty>
    );
  }
  const [callers, callees] = (["from", "to"] as const).map((
    end,
  ) => [...new Set(arrows.map((arrow) => arrow[end]))]);
  return (
    <div class="calls" tabIndex={0} role="group" aria-label="Who may call whom">
      <Column title="Caller" names={callers} />
      <svg width={GAP} height={ROW * Math.max(callers.length, callees.length)} role="list">
        {arrows.map(({ from, to, methods }) => {
          const [start, end] = [callers.indexOf(from), callees.indexOf(to)].map((i) => ROW * i + 15);
          const [text, words] = [methods.join(", "), `${from} may call ${methods.join(", ")} of ${to}`];
          return (
            <g key={`${from} ${to}`} role="listitem" aria-label={words}>
              <title>{words}</title>
              <path
                d={`M0 ${start}C${GAP / 2} ${start} ${GAP / 2} ${end} ${GAP - 2} ${end}m-7 -4l7 4l-7 4`}
              />
              <text x={GAP / 2} y={(start + end) / 2 - 5}>
                {text.length > 32 ? `${text.slice(0, 31)}…` : text}
              </text>
            </g>
          );
        })}
      </svg>
      <Column title="May call" names={callees} />
    </div>
  );
}
