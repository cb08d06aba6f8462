import { A_URL } from '../../errors/wanted';
import { hasTag } from '../../json/value';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';

/** DNS allows 253 characters. Turning an international name into ASCII, or checking one, takes quadratic time. */
const LONGEST_HOST = 1000;
/** Finds the host where `URL` does, in the schemes whose hosts are domain names and in a reference without a scheme. */
const HOST = /^[^!-\uffff]*(?:(?:(?:https?|wss?|ftp):|[/\\]{2})[/\\]*(?:[^/\\?#]*@)?|file:[/\\]{2})([^/\\?#]*)/i;

function checkedUrl(url: string, call: Call): string | Fail {
  const host = url.length > LONGEST_HOST && HOST.exec(url.replace(/[\t\n\r]/g, ''))?.[1];
  const isCostly = host && host.length > LONGEST_HOST && /[^ -~]|%|xn--/i.test(host);
  return isCostly ? call.fail('limit', `the host has more than ${LONGEST_HOST} characters.`) : url;
}

export function urlConverter(base: string | URL | undefined): TypeConverter {
  return {
    passing: 0,
    read(json, call) {
      if (typeof json !== 'string') return call.expected(A_URL, json);
      try {
        return checkedUrl(json, call) === FAIL ? FAIL : new URL(json, base);
      } catch {
        return call.invalid(
          ['an absolute URL', 'url'],
          json,
          base
            ? []
            : [
                'For a relative one, use t.uri() or t.url({ base }).',
                'For a relative one, use t.url({ base }), or declare it `string`.',
              ],
        );
      }
    },
    write: (value, call) =>
      value instanceof URL || hasTag(value, 'URL')
        ? checkedUrl((value as URL).href, call)
        : call.expected(A_URL, value),
  };
}
