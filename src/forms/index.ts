import '../features/reflection/polyfill';

export { type FormOptions, fromForm, tryFromForm } from './from-form';
