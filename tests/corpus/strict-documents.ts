// The models of documents.ts as strict classes, whose types come from the plug-in alone.
import { JsonSerializable } from 'jsonwright';

@JsonSerializable()
class Geometry {
  type!: 'Polygon';
  coordinates!: [number, number][][];
}

@JsonSerializable()
class Properties {
  name!: string;
}

@JsonSerializable()
class Feature {
  type!: 'Feature';
  properties!: Properties;
  geometry!: Geometry;
}

@JsonSerializable()
export class Canada {
  type!: 'FeatureCollection';
  features!: Feature[];
}

@JsonSerializable()
class CatalogEvent {
  description!: string | null;
  id!: number;
  logo!: string | null;
  name!: string;
  subTopicIds!: number[];
  subjectCode!: string | null;
  subtitle!: string | null;
  topicIds!: number[];
}

@JsonSerializable()
class Price {
  amount!: number;
  audienceSubCategoryId!: number;
  seatCategoryId!: number;
}

@JsonSerializable()
class Area {
  areaId!: number;
  blockIds!: number[];
}

@JsonSerializable()
class SeatCategory {
  areas!: Area[];
  seatCategoryId!: number;
}

@JsonSerializable()
class Performance {
  eventId!: number;
  id!: number;
  logo!: string | null;
  name!: string | null;
  prices!: Price[];
  seatCategories!: SeatCategory[];
  seatMapImage!: string | null;
  start!: number;
  venueCode!: string;
}

@JsonSerializable()
export class Catalog {
  areaNames!: Record<string, string>;
  audienceSubCategoryNames!: Record<string, string>;
  blockNames!: Record<string, string>;
  events!: Record<string, CatalogEvent>;
  performances!: Performance[];
  seatCategoryNames!: Record<string, string>;
  subTopicNames!: Record<string, string>;
  subjectNames!: Record<string, string>;
  topicNames!: Record<string, string>;
  topicSubTopics!: Record<string, number[]>;
  venueNames!: Record<string, string>;
}

type Span = [number, number];

@JsonSerializable({ naming: 'snake_case' })
class Snake {}

class Link extends Snake {
  url!: string;
  expandedUrl!: string;
  displayUrl!: string;
  indices!: Span;
}

@JsonSerializable()
class Links {
  urls!: Link[];
}

@JsonSerializable()
class UserEntities {
  url?: Links;
  description!: Links;
}

@JsonSerializable()
class Hashtag {
  text!: string;
  indices!: Span;
}

@JsonSerializable()
class Size {
  w!: number;
  h!: number;
  resize!: 'fit' | 'crop';
}

@JsonSerializable()
class Sizes {
  medium!: Size;
  small!: Size;
  thumb!: Size;
  large!: Size;
}

class Metadata extends Snake {
  resultType!: string;
  isoLanguageCode!: string;
}

/** The ids are past 2^53. */
type Id = bigint;

class User extends Snake {
  id!: Id;
  idStr!: string;
  name!: string;
  screenName!: string;
  location!: string;
  description!: string;
  url!: string | null;
  entities!: UserEntities;
  protected!: boolean;
  followersCount!: number;
  friendsCount!: number;
  listedCount!: number;
  createdAt!: string;
  favouritesCount!: number;
  utcOffset!: number | null;
  timeZone!: string | null;
  geoEnabled!: boolean;
  verified!: boolean;
  statusesCount!: number;
  lang!: string;
  contributorsEnabled!: boolean;
  isTranslator!: boolean;
  isTranslationEnabled!: boolean;
  profileBackgroundColor!: string;
  profileBackgroundImageUrl!: string;
  profileBackgroundImageUrlHttps!: string;
  profileBackgroundTile!: boolean;
  profileImageUrl!: string;
  profileImageUrlHttps!: string;
  profileBannerUrl?: string;
  profileLinkColor!: string;
  profileSidebarBorderColor!: string;
  profileSidebarFillColor!: string;
  profileTextColor!: string;
  profileUseBackgroundImage!: boolean;
  defaultProfile!: boolean;
  defaultProfileImage!: boolean;
  following!: boolean;
  followRequestSent!: boolean;
  notifications!: boolean;
}

class Mention extends Snake {
  screenName!: string;
  name!: string;
  id!: Id;
  idStr!: string;
  indices!: Span;
}

class Media extends Snake {
  id!: Id;
  idStr!: string;
  indices!: Span;
  mediaUrl!: string;
  mediaUrlHttps!: string;
  url!: string;
  displayUrl!: string;
  expandedUrl!: string;
  type!: string;
  sizes!: Sizes;
  sourceStatusId?: Id;
  sourceStatusIdStr?: string;
}

class Entities extends Snake {
  hashtags!: Hashtag[];
  symbols!: Hashtag[];
  urls!: Link[];
  userMentions!: Mention[];
  media?: Media[];
}

class Status extends Snake {
  metadata!: Metadata;
  createdAt!: string;
  id!: Id;
  idStr!: string;
  text!: string;
  source!: string;
  truncated!: boolean;
  inReplyToStatusId!: Id | null;
  inReplyToStatusIdStr!: string | null;
  inReplyToUserId!: Id | null;
  inReplyToUserIdStr!: string | null;
  inReplyToScreenName!: string | null;
  user!: User;
  geo!: null;
  coordinates!: null;
  place!: null;
  contributors!: null;
  retweetedStatus?: Status;
  retweetCount!: number;
  favoriteCount!: number;
  entities!: Entities;
  favorited!: boolean;
  retweeted!: boolean;
  possiblySensitive?: boolean;
  lang!: string;
}

class SearchMetadata extends Snake {
  completedIn!: number;
  maxId!: Id;
  maxIdStr!: string;
  nextResults!: string;
  query!: string;
  refreshUrl!: string;
  count!: number;
  sinceId!: Id;
  sinceIdStr!: string;
}

export class Search extends Snake {
  statuses!: Status[];
  searchMetadata!: SearchMetadata;
}
