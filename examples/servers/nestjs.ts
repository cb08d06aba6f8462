import { Body, Controller, Get, Module, Post, Query, Redirect } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { validate } from 'class-validator';
import { JsonInterceptor, JsonPipe } from 'jsonwright/nestjs';
import { Booking, type RunningServer } from './booking.js';

@Controller('bookings')
class BookingsController {
  @Post()
  create(@Body() booking: Booking): Booking {
    return booking.confirm();
  }

  // Reflection sees only Array here, so the pipe is told the type.
  @Post('batch')
  createAll(@Body(new JsonPipe({ type: [Booking], validate })) bookings: Booking[]): Booking[] {
    return bookings.map((booking) => booking.confirm());
  }

  @Get('price')
  price(@Query('nights') nights: number = 1): { euros: number } {
    return { euros: 20 + nights * 80 };
  }

  @Get('latest')
  @Redirect()
  latest(): { url: string } {
    return { url: '/bookings/price' };
  }
}

@Module({ controllers: [BookingsController] })
class AppModule {}

export async function start(): Promise<RunningServer> {
  const app = await NestFactory.create(AppModule, { logger: false, forceCloseConnections: true });
  app.useGlobalPipes(new JsonPipe({ validate }));
  app.useGlobalInterceptors(
    new JsonInterceptor({}, (call) => {
      // A real server takes the role from the signed-in user, not from a header.
      const request = call.switchToHttp().getRequest<{ headers: Record<string, string | undefined> }>();
      return { groups: request.headers['x-role'] === 'staff' ? ['staff'] : [], context: request };
    }),
  );
  await app.listen(0, '127.0.0.1');
  return { url: await app.getUrl(), close: () => app.close() };
}
