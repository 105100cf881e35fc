/**
 * Small parts that every panel uses. Icons come from lucide: `<Icon of={Save} />`. The classes `button`
 * (with `primary` or `danger`), `toolbar`, `panel`, `scroll`, `badge` and `muted` are in styles/base.css.
 *
 * @module
 */
import { CircleAlert, type IconNode } from "lucide";
import { type ComponentChildren, h, type VNode } from "preact";
import { path, usePicture } from "./api.ts";

/** A line icon in the colour of the text. It is decoration, so label the control that holds it. */
export function Icon({ of, size = 16 }: { of: IconNode; size?: number }): VNode {
  return (
    <svg class="icon" width={size} height={size} viewBox="0 0 24 24" aria-hidden="true">
      {of.map(([tag, attributes]) => h(tag, { ...attributes }))}
    </svg>
  );
}

/** A button that shows only an icon. `label` is its name and its tooltip. */
export function IconButton(
  { icon, label, onClick, disabled, pressed }: {
    icon: IconNode;
    label: string;
    onClick(event: MouseEvent): unknown;
    disabled?: boolean;
    pressed?: boolean;
  },
): VNode {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      title={label}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon of={icon} />
    </button>
  );
}

/** A plugin's favicon, in the look that it has for `state`. */
export function Favicon(
  { plugin, size = 16, state }: { plugin: string; size?: number; state?: string },
): VNode {
  const url = usePicture(path`/api/plugins/${plugin}/favicon` + (state ? path`?state=${state}` : ""));
  return (
    <span class="picture" style={{ width: `${size}px`, height: `${size}px` }}>
      {url && <img src={url} alt="" />}
    </span>
  );
}

/** Fills a panel that has nothing to show, and says what would put something there. */
export function Empty(
  { icon, title, children }: { icon: IconNode; title: string; children?: ComponentChildren },
): VNode {
  return (
    <div class="empty">
      <Icon of={icon} size={28} />
      <strong>{title}</strong>
      {children && <div>{children}</div>}
    </div>
  );
}

/** Fills a panel that could not load. */
export function Failure({ error }: { error: Error }): VNode {
  return <Empty icon={CircleAlert} title="This cannot be shown">{error.message}</Empty>;
}
