import { createApp } from './app';

async function main(): Promise<void> {
  const app = await createApp(process.env.ADMIN_EMAIL);
  await app.listen(3000, '127.0.0.1');
  console.log(`${await app.getUrl()}/docs`);
}

void main();
