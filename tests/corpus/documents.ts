// Fully typed models of the three documents of serde-rs/json-benchmark.
import { JsonObject, JsonType, type Type, t } from 'jsonwright';

const int = t.int();
const maybeText = t.nullable(String);
const names = t.record(String);
const nothing = t.literal(null);

class Geometry {
  @JsonType(t.literal('Polygon')) type!: 'Polygon';
  @JsonType([[t.tuple(Number, Number)]]) coordinates!: [number, number][][];
}

class Properties {
  @JsonType(String) name!: string;
}

class Feature {
  @JsonType(t.literal('Feature')) type!: 'Feature';
  @JsonType(Properties) properties!: Properties;
  @JsonType(Geometry) geometry!: Geometry;
}

export class Canada {
  @JsonType(t.literal('FeatureCollection')) type!: 'FeatureCollection';
  @JsonType([Feature]) features!: Feature[];
}

class CatalogEvent {
  @JsonType(maybeText) description!: string | null;
  @JsonType(int) id!: number;
  @JsonType(maybeText) logo!: string | null;
  @JsonType(String) name!: string;
  @JsonType([int]) subTopicIds!: number[];
  @JsonType(maybeText) subjectCode!: string | null;
  @JsonType(maybeText) subtitle!: string | null;
  @JsonType([int]) topicIds!: number[];
}

class Price {
  @JsonType(int) amount!: number;
  @JsonType(int) audienceSubCategoryId!: number;
  @JsonType(int) seatCategoryId!: number;
}

class Area {
  @JsonType(int) areaId!: number;
  @JsonType([int]) blockIds!: number[];
}

class SeatCategory {
  @JsonType([Area]) areas!: Area[];
  @JsonType(int) seatCategoryId!: number;
}

class Performance {
  @JsonType(int) eventId!: number;
  @JsonType(int) id!: number;
  @JsonType(maybeText) logo!: string | null;
  @JsonType(maybeText) name!: string | null;
  @JsonType([Price]) prices!: Price[];
  @JsonType([SeatCategory]) seatCategories!: SeatCategory[];
  @JsonType(maybeText) seatMapImage!: string | null;
  @JsonType(t.date({ format: 'unix-ms' })) start!: Date;
  @JsonType(String) venueCode!: string;
}

export class Catalog {
  @JsonType(names) areaNames!: Record<string, string>;
  @JsonType(names) audienceSubCategoryNames!: Record<string, string>;
  @JsonType(names) blockNames!: Record<string, string>;
  @JsonType(t.record(CatalogEvent)) events!: Record<string, CatalogEvent>;
  @JsonType([Performance]) performances!: Performance[];
  @JsonType(names) seatCategoryNames!: Record<string, string>;
  @JsonType(names) subTopicNames!: Record<string, string>;
  @JsonType(names) subjectNames!: Record<string, string>;
  @JsonType(names) topicNames!: Record<string, string>;
  @JsonType(t.record([int])) topicSubTopics!: Record<string, number[]>;
  @JsonType(names) venueNames!: Record<string, string>;
}

type Span = [number, number];
const span = t.tuple(int, int);

@JsonObject({ naming: 'snake_case' })
class Snake {}

class Link extends Snake {
  @JsonType(String) url!: string;
  @JsonType(String) expandedUrl!: string;
  @JsonType(String) displayUrl!: string;
  @JsonType(span) indices!: Span;
}

class Links {
  @JsonType([Link]) urls!: Link[];
}

class UserEntities {
  @JsonType(t.optional(Links)) url?: Links;
  @JsonType(Links) description!: Links;
}

class Hashtag {
  @JsonType(String) text!: string;
  @JsonType(span) indices!: Span;
}

class Size {
  @JsonType(int) w!: number;
  @JsonType(int) h!: number;
  @JsonType(t.literal('fit', 'crop')) resize!: 'fit' | 'crop';
}

class Sizes {
  @JsonType(Size) medium!: Size;
  @JsonType(Size) small!: Size;
  @JsonType(Size) thumb!: Size;
  @JsonType(Size) large!: Size;
}

class Metadata extends Snake {
  @JsonType(String) resultType!: string;
  @JsonType(String) isoLanguageCode!: string;
}

/** The ids are past 2^53: `Number` rounds them as `JSON.parse` does, `BigInt` keeps them. */
export function twitterModel(id: NumberConstructor | BigIntConstructor): Type {
  type Id = number | bigint;

  class User extends Snake {
    @JsonType(id) id!: Id;
    @JsonType(String) idStr!: string;
    @JsonType(String) name!: string;
    @JsonType(String) screenName!: string;
    @JsonType(String) location!: string;
    @JsonType(String) description!: string;
    @JsonType(maybeText) url!: string | null;
    @JsonType(UserEntities) entities!: UserEntities;
    @JsonType(Boolean) protected!: boolean;
    @JsonType(int) followersCount!: number;
    @JsonType(int) friendsCount!: number;
    @JsonType(int) listedCount!: number;
    @JsonType(String) createdAt!: string;
    @JsonType(int) favouritesCount!: number;
    @JsonType(t.nullable(int)) utcOffset!: number | null;
    @JsonType(maybeText) timeZone!: string | null;
    @JsonType(Boolean) geoEnabled!: boolean;
    @JsonType(Boolean) verified!: boolean;
    @JsonType(int) statusesCount!: number;
    @JsonType(String) lang!: string;
    @JsonType(Boolean) contributorsEnabled!: boolean;
    @JsonType(Boolean) isTranslator!: boolean;
    @JsonType(Boolean) isTranslationEnabled!: boolean;
    @JsonType(String) profileBackgroundColor!: string;
    @JsonType(String) profileBackgroundImageUrl!: string;
    @JsonType(String) profileBackgroundImageUrlHttps!: string;
    @JsonType(Boolean) profileBackgroundTile!: boolean;
    @JsonType(String) profileImageUrl!: string;
    @JsonType(String) profileImageUrlHttps!: string;
    @JsonType(t.optional(String)) profileBannerUrl?: string;
    @JsonType(String) profileLinkColor!: string;
    @JsonType(String) profileSidebarBorderColor!: string;
    @JsonType(String) profileSidebarFillColor!: string;
    @JsonType(String) profileTextColor!: string;
    @JsonType(Boolean) profileUseBackgroundImage!: boolean;
    @JsonType(Boolean) defaultProfile!: boolean;
    @JsonType(Boolean) defaultProfileImage!: boolean;
    @JsonType(Boolean) following!: boolean;
    @JsonType(Boolean) followRequestSent!: boolean;
    @JsonType(Boolean) notifications!: boolean;
  }

  class Mention extends Snake {
    @JsonType(String) screenName!: string;
    @JsonType(String) name!: string;
    @JsonType(id) id!: Id;
    @JsonType(String) idStr!: string;
    @JsonType(span) indices!: Span;
  }

  class Media extends Snake {
    @JsonType(id) id!: Id;
    @JsonType(String) idStr!: string;
    @JsonType(span) indices!: Span;
    @JsonType(String) mediaUrl!: string;
    @JsonType(String) mediaUrlHttps!: string;
    @JsonType(String) url!: string;
    @JsonType(String) displayUrl!: string;
    @JsonType(String) expandedUrl!: string;
    @JsonType(String) type!: string;
    @JsonType(Sizes) sizes!: Sizes;
    @JsonType(t.optional(id)) sourceStatusId?: Id;
    @JsonType(t.optional(String)) sourceStatusIdStr?: string;
  }

  class Entities extends Snake {
    @JsonType([Hashtag]) hashtags!: Hashtag[];
    @JsonType([Hashtag]) symbols!: Hashtag[];
    @JsonType([Link]) urls!: Link[];
    @JsonType([Mention]) userMentions!: Mention[];
    @JsonType(t.optional([Media])) media?: Media[];
  }

  class Status extends Snake {
    @JsonType(Metadata) metadata!: Metadata;
    @JsonType(String) createdAt!: string;
    @JsonType(id) id!: Id;
    @JsonType(String) idStr!: string;
    @JsonType(String) text!: string;
    @JsonType(String) source!: string;
    @JsonType(Boolean) truncated!: boolean;
    @JsonType(t.nullable(id)) inReplyToStatusId!: Id | null;
    @JsonType(maybeText) inReplyToStatusIdStr!: string | null;
    @JsonType(t.nullable(id)) inReplyToUserId!: Id | null;
    @JsonType(maybeText) inReplyToUserIdStr!: string | null;
    @JsonType(maybeText) inReplyToScreenName!: string | null;
    @JsonType(User) user!: User;
    @JsonType(nothing) geo!: null;
    @JsonType(nothing) coordinates!: null;
    @JsonType(nothing) place!: null;
    @JsonType(nothing) contributors!: null;
    @JsonType(t.optional(() => Status)) retweetedStatus?: Status;
    @JsonType(int) retweetCount!: number;
    @JsonType(int) favoriteCount!: number;
    @JsonType(Entities) entities!: Entities;
    @JsonType(Boolean) favorited!: boolean;
    @JsonType(Boolean) retweeted!: boolean;
    @JsonType(t.optional(Boolean)) possiblySensitive?: boolean;
    @JsonType(String) lang!: string;
  }

  class SearchMetadata extends Snake {
    @JsonType(Number) completedIn!: number;
    @JsonType(id) maxId!: Id;
    @JsonType(String) maxIdStr!: string;
    @JsonType(String) nextResults!: string;
    @JsonType(String) query!: string;
    @JsonType(String) refreshUrl!: string;
    @JsonType(int) count!: number;
    @JsonType(id) sinceId!: Id;
    @JsonType(String) sinceIdStr!: string;
  }

  class Search extends Snake {
    @JsonType([Status]) statuses!: Status[];
    @JsonType(SearchMetadata) searchMetadata!: SearchMetadata;
  }

  return Search;
}
