/** One named check. It fails by throwing. */
export type Check = [name: string, run: () => void];
