/**
 * Seals a text so that only the holder of a private key can read it: ECDH on P-256, then AES-GCM.
 * The server and the page both import this.
 *
 * @module
 */
const CURVE = { name: "ECDH", namedCurve: "P-256" };
/** Each sealing has a key of its own, so the nonce need not vary. */
const CIPHER = { name: "AES-GCM", iv: new Uint8Array(12) };

const toText = (bytes: ArrayBuffer) => btoa(String.fromCharCode(...new Uint8Array(bytes)));
const toBytes = (text: string) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

/** A public key in base64, and a private one that not even its holder can export. */
export interface Keys {
  key: string;
  secret: CryptoKey;
}

/** A text, and the public key with which it was sealed, both in base64. */
export interface Sealed {
  key: string;
  text: string;
}

/** A new pair. */
export async function makeKeys(): Promise<Keys> {
  const { publicKey, privateKey } = await crypto.subtle.generateKey(CURVE, false, ["deriveBits"]);
  return { key: toText(await crypto.subtle.exportKey("raw", publicKey)), secret: privateKey };
}

async function agree(secret: CryptoKey, key: string): Promise<CryptoKey> {
  const theirs = await crypto.subtle.importKey("raw", toBytes(key), CURVE, false, []);
  const shared = await crypto.subtle.deriveBits({ name: "ECDH", public: theirs }, secret, 256);
  const even = await crypto.subtle.digest("SHA-256", shared);
  return await crypto.subtle.importKey("raw", even, CIPHER.name, false, ["encrypt", "decrypt"]);
}

/** Seals `text` for the holder of `to`, a public key. */
export async function seal(text: string, to: string): Promise<Sealed> {
  const { key, secret } = await makeKeys();
  const bytes = new TextEncoder().encode(text);
  return { key, text: toText(await crypto.subtle.encrypt(CIPHER, await agree(secret, to), bytes)) };
}

/** Rejects unless it was sealed for these keys. */
export async function unseal({ key, text }: Sealed, { secret }: Keys): Promise<string> {
  return new TextDecoder().decode(
    await crypto.subtle.decrypt(CIPHER, await agree(secret, key), toBytes(text)),
  );
}
