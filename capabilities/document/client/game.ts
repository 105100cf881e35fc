import { call, notice } from "../../../kernel/apartment/guest/link.ts";
import { eventContext } from "../../../kernel/apartment/guest/signal.ts";
import { didYouMean, quote } from "../../../kernel/suggest.ts";
import { classInfo, classNames } from "../reflection/mod.ts";
import type { Id } from "../stored.ts";
import { defineMembers, described, handleOf } from "./handles.ts";
import type { DataModel, Instances, Service, Services } from "./types.ts";

export type { Change } from "./types.ts";

const services = new Map<string, object>();

/** How to get the services of which each plugin has its own. */
export const ownServices = new Map<string, () => object>();

/**
 * Makes `game.GetService(className)` give `service`. Getting it needs no right; its members do. Like an
 * instance, it throws for a name that it lacks.
 */
export function provideService<Name extends keyof Services>(
  className: Name,
  service: Omit<Services[Name], keyof Service>,
): void {
  const lacks = (key: string) => {
    const info = classInfo(className);
    const isRobloxs = info && (info.properties.has(key) || [...info.methods, ...info.events].includes(key));
    if (isRobloxs) return new TypeError(`Atrium does not support ${className}.${key}`);
    return new TypeError(
      `${key} is not a valid member of ${className}${didYouMean(key, Object.keys(service))}`,
    );
  };
  const fallback = new Proxy({}, {
    get(target, key) {
      if (typeof key === "symbol" || key in target || key === "then" || key === "toJSON") {
        return Reflect.get(target, key);
      }
      throw lacks(key);
    },
    set(_target, key) {
      throw lacks(String(key));
    },
  });
  const common = {
    Name: className,
    ClassName: className,
    IsA: (name: string) => [className, "Instance", "Object"].includes(name),
    toString: () => className,
    [Symbol.toStringTag]: "Service",
  };
  const descriptors = {
    ...Object.getOwnPropertyDescriptors(common),
    ...Object.getOwnPropertyDescriptors(service),
  };
  services.set(className, Object.freeze(Object.create(fallback, descriptors)));
}

function getService(className: string, create: boolean): unknown {
  if (typeof className !== "string") {
    throw new TypeError(`expected a service's name, got ${typeof className}`);
  }
  if (className === "Workspace") return workspace;
  const provided = services.get(className) ?? ownServices.get(className)?.();
  if (provided) return provided;
  const info = classInfo(className);
  if (info && !info.service) return undefined;
  // A class that Atrium does not know may still be a service that the file holds.
  const found = info
    ? described(call("DataModel.service", className, create))
    : game.FindFirstChildOfClass(className);
  if (found || info) return found;
  const known = [...services.keys(), ...classNames().filter((name) => classInfo(name)!.service)];
  throw new TypeError(`${quote(className)} is not a valid Service name${didYouMean(className, known)}`);
}

defineMembers<DataModel>("DataModel", {
  get Workspace() {
    return workspace;
  },
  GetService: (className: string) => getService(className, true),
  FindService: (className: string) => getService(className, false),
  GetCurrentChange: eventContext,
});

/** The root of the tree. */
export let game: DataModel;

/** Where the parts are. */
export let workspace: Instances["Workspace"];

// This comes before the plugin's code, and after every client has defined its members.
notice("DataModel.open", (root: Id, workspaceId: Id) => {
  game = handleOf(root, "DataModel");
  workspace = handleOf(workspaceId, "Workspace");
});
