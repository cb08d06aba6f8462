export { type FormOptions, fromForm, tryFromForm } from './from-form';
