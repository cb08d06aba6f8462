import { wrongRefusals } from './core-limits';

afterEach(() => expect({ wrongRefusals: wrongRefusals.splice(0) }).toEqual({ wrongRefusals: [] }));
