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
  return [...Map.groupBy(invoking, ({ plugin }) => plugin)].filter(([from]) =>
    plugins.some(({ name }) => name === from)
  ).flatMap(([from, held]) =>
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

function Node({ name }: { name: string }): VNode {
  return (
    <div class="node" aria-hidden="true">
      <Favicon plugin={name} />
      <span class="clip">{name}</span>
    </div>
  );
}

/** Each caller has a fan of its own, so that no arrow crosses another. */
function Fan({ from, arrows }: { from: string; arrows: { to: string; methods: string[] }[] }): VNode {
  return (
    <div class="fan">
      <Node name={from} />
      <svg width={GAP} height={ROW * arrows.length} role="list">
        {arrows.map(({ to, methods }, i) => {
          const [text, end] = [methods.join(", "), ROW * i + 15];
          const words = `${from} may call ${text} of ${to}`;
          return (
            <g key={to} role="listitem" aria-label={words}>
              <title>{words}</title>
              <path d={`M0 15C30 15 20 ${end} 50 ${end}H${GAP - 2}m-7 -4l7 4l-7 4`} />
              <text x={GAP / 2 + 15} y={end - 5}>{text.length > 28 ? `${text.slice(0, 27)}…` : text}</text>
            </g>
          );
        })}
      </svg>
      <div>{arrows.map(({ to }) => <Node key={to} name={to} />)}</div>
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
  return (
    <div class="calls" tabIndex={0} role="group" aria-label="Who may call whom">
      <p class="muted">Who may call whom: each arrow has your grant and the callee's consent.</p>
      {[...Map.groupBy(arrows, ({ from }) => from)].map(([from, own]) => (
        <Fan key={from} from={from} arrows={own} />
      ))}
    </div>
  );
}
