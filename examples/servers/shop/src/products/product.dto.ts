import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { IsInt, Max, Min, MinLength } from 'class-validator';
import { JsonIgnore, JsonSerializable } from 'jsonwright';
import { type Category, Product } from './product.entity';

@JsonSerializable()
export class NewProduct {
  @MinLength(1) title!: string;
  category!: Category;
  @IsInt() @Min(0) priceCents!: number;
  @IsInt() @Min(0) costCents!: number;
  inStock: boolean = true;
}

@JsonSerializable()
export class ProductQuery {
  category?: Category[];
  inStock?: boolean;
  @ApiPropertyOptional({ description: 'The highest price to list' }) maxPriceCents?: number;
  @IsInt() @Min(1) page: number = 1;
  @ApiPropertyOptional({ maximum: 100 }) @IsInt() @Min(1) @Max(100) pageSize: number = 20;
}

@JsonSerializable()
export class ProductPage {
  items!: Product[];
  totalCount!: number;
  nextPage!: number | null;
}

@JsonSerializable()
export class PhotoForm {
  @MinLength(1) photoCaption!: string;

  /** Only for the document: the file reaches the handler through `@UploadedFile`. */
  @ApiProperty({ type: 'string', format: 'binary' }) @JsonIgnore() file?: unknown;
}
