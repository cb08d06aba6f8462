import { type Infer, type Type, deserialize, serialize } from 'jsonwright';

/** A typed `fetch`: the answer is a checked value of `type`, or the call throws. */
export async function post<const T extends Type>(url: string, body: unknown, type: T): Promise<Infer<T>> {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: serialize(body),
  });
  if (!response.ok) throw new Error(`${response.status}: ${await response.text()}`);
  return deserialize(await response.arrayBuffer(), type);
}
