// Starts one example server: npm run example:server -- nestjs (or fastify, or hono)
const { start } = await import(`./${process.argv[2] ?? 'nestjs'}.js`);
console.log(`POST {"guest":"Ada","arrival":"2031-04-03"} to ${(await start()).url}/bookings`);
export {};
