import { JsonSerializable } from 'jsonwright';

/** The body of Nest's error responses, for the document. Nest writes them itself, so no naming policy applies. */
@JsonSerializable({ naming: 'camelCase' })
export class Problem {
  statusCode!: number;
  message!: string | string[];
  error?: string;
  issues?: { code: string; path: (string | number)[]; message: string }[];
}
