import { JsonType } from 'jsonwright';
import { Book } from './book';

export class Author {
  @JsonType([() => Book]) books: object[] = [];
}
