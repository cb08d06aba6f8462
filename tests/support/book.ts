import { JsonType, t } from 'jsonwright';
import { Author } from './author';

export class Book {
  @JsonType(t.optional(() => Author)) editor?: object;
}
