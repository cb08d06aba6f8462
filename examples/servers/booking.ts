import { MaxLength } from 'class-validator';
import { JsonGroups, JsonIgnore, JsonInclude, JsonSerializable, JsonType, t } from 'jsonwright';

/** The model that all the example servers and the client share. They are built by plain tsc, so it states its types. */
@JsonSerializable()
export class Booking {
  @JsonType(t.optional(BigInt)) id?: bigint;
  @JsonType(String) @MaxLength(20) guest!: string;
  @JsonType(Date) arrival!: Date;
  @JsonType(t.int()) nights = 1;
  @JsonGroups('staff') note = 'Check the passport';
  @JsonIgnore() doorCode = '1234';

  @JsonInclude() get departure(): Date {
    return new Date(this.arrival.getTime() + this.nights * 86_400_000);
  }

  confirm(): this {
    this.id = 9_007_199_254_740_993n;
    return this;
  }
}

export interface RunningServer {
  url: string;
  close(): Promise<unknown>;
}
