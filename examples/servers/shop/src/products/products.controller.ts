import {
  Body,
  Controller,
  Get,
  NotFoundException,
  Param,
  ParseFilePipe,
  Post,
  Put,
  Query,
  Req,
  StreamableFile,
  UploadedFile,
  UseInterceptors,
} from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import {
  ApiBearerAuth,
  ApiConsumes,
  ApiCreatedResponse,
  ApiDefaultResponse,
  ApiOkResponse,
  ApiProduces,
} from '@nestjs/swagger';
import { InjectRepository } from '@nestjs/typeorm';
import { In, LessThanOrEqual, Repository } from 'typeorm';
import { Problem } from '../problem';
import { Roles, type ShopRequest } from '../users/auth.guard';
import { NewProduct, PhotoForm, ProductPage, ProductQuery } from './product.dto';
import { Product } from './product.entity';

@Controller('products')
@ApiDefaultResponse({ type: Problem })
export class ProductsController {
  constructor(@InjectRepository(Product) private readonly products: Repository<Product>) {}

  @Get()
  @ApiOkResponse({ type: ProductPage })
  async list(@Query() { category, inStock, maxPriceCents, page, pageSize }: ProductQuery): Promise<ProductPage> {
    const [items, totalCount] = await this.products.findAndCount({
      where: {
        ...(category && { category: In(category) }),
        ...(inStock !== undefined && { inStock }),
        ...(maxPriceCents !== undefined && { priceCents: LessThanOrEqual(maxPriceCents) }),
      },
      order: { id: 'ASC' },
      skip: (page - 1) * pageSize,
      take: pageSize,
    });
    const nextPage = page * pageSize < totalCount ? page + 1 : null;
    return Object.assign(new ProductPage(), { items, totalCount, nextPage });
  }

  @Post()
  @Roles(['admin'])
  @ApiBearerAuth()
  @ApiCreatedResponse({ type: Product })
  add(@Req() request: ShopRequest, @Body() product: NewProduct): Promise<Product> {
    return this.products.save(this.products.create({ ...product, seller: request.user }));
  }

  @Put(':id/photo')
  @Roles(['admin'])
  @UseInterceptors(FileInterceptor('file', { limits: { fileSize: 1_000_000 } }))
  @ApiBearerAuth()
  @ApiConsumes('multipart/form-data')
  @ApiOkResponse({ type: Product })
  async setPhoto(
    @Param('id') id: number,
    @Body() { photoCaption }: PhotoForm,
    @UploadedFile(new ParseFilePipe()) file: Express.Multer.File,
  ): Promise<Product> {
    const product = await this.products.findOneBy({ id });
    if (!product) throw new NotFoundException();
    return this.products.save(Object.assign(product, { photoCaption, photo: file.buffer }));
  }

  @Get(':id/photo')
  @ApiProduces('application/octet-stream')
  @ApiOkResponse({ schema: { type: 'string', format: 'binary' } })
  async photo(@Param('id') id: number): Promise<StreamableFile> {
    const product = await this.products.findOne({
      where: { id },
      select: { id: true, photo: true },
      loadEagerRelations: false,
    });
    if (!product?.photo) throw new NotFoundException();
    return new StreamableFile(product.photo);
  }
}
