import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const KIND = ":matches([name='kind'], [property.name='kind'], [expression.property.name='kind'], [operator='typeof'])";
/** Matches the source of a regular expression such as `^(string|number)$`. */
const LIST_OF_WORDS = String.raw`/^\^[\w()]*\|[\w()|]*\$$/`;
const TYPED_TESTS = 'Use ===, a switch, isKind or isOneOf.';

export default defineConfig(
  { ignores: ['**/dist/', '**/node_modules/', 'coverage/', '.scratch/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }],
      eqeqeq: 'error',
    },
  },
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
      '@typescript-eslint/no-unsafe-call': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: `CallExpression[callee.property.name=/^(test|exec)$/] > ${KIND}.arguments`,
          message: `A regular expression hides a misspelt kind from the compiler. ${TYPED_TESTS}`,
        },
        {
          selector: `Literal[regex.flags=''][regex.pattern=${LIST_OF_WORDS}]`,
          message: `This regular expression is a list of words. ${TYPED_TESTS}`,
        },
      ],
    },
  },
  { files: ['**/tests/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);
