import type { Sample } from '../sample';
import { collections } from './collections';
import { integrations } from './integrations';
import { modelling } from './modelling';
import { objects } from './objects';
import { dotnet } from './presets';
import { references } from './references';
import { scalars } from './scalars';
import { streamsAndEvents } from './streams-and-events';
import { typescriptTypes } from './typescript-types';
import { unions } from './unions';

export const samples: readonly Sample[] = [
  ...scalars,
  ...collections,
  ...objects,
  ...unions,
  ...dotnet,
  ...references,
  ...streamsAndEvents,
  ...integrations,
  ...modelling,
  ...typescriptTypes,
];
