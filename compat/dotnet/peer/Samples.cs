// Each value that the tests ask for, with its declared type and Json.NET's settings.
using System;
using System.Collections.Generic;
using System.Data;
using System.Numerics;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;
using Newtonsoft.Json;
using Newtonsoft.Json.Converters;
using Newtonsoft.Json.Linq;
using Newtonsoft.Json.Serialization;

namespace Shop
{
    class Sample
    {
        public Type Type;
        public Func<int, object> Make;
        public JsonSerializerSettings Settings;
    }

    static class Samples
    {
        public static readonly Dictionary<string, Sample> All = new Dictionary<string, Sample>();

        static readonly DateTime Moment = new DateTime(2024, 1, 10, 16, 39, 19, 500, DateTimeKind.Utc);

        static void Add<T>(string name, T value, JsonSerializerSettings settings = null) =>
            All.Add(name, new Sample { Type = typeof(T), Make = _ => value, Settings = settings });

        static Dictionary<K, int> Keys<K>(params K[] keys)
        {
            var table = new Dictionary<K, int>();
            foreach (var key in keys) table.Add(key, table.Count);
            return table;
        }

        static JsonSerializerSettings Typed(TypeNameHandling names) => new JsonSerializerSettings { TypeNameHandling = names };

        static JsonSerializerSettings Linked(PreserveReferencesHandling references, TypeNameHandling names = TypeNameHandling.None) =>
            new JsonSerializerSettings { PreserveReferencesHandling = references, TypeNameHandling = names };

        static JsonSerializerSettings With(JsonConverter converter) => new JsonSerializerSettings { Converters = { converter } };

        static Samples()
        {
            AddScalars();
            AddDates();
            AddDictionaries();
            AddObjects();
            AddReferences();
            AddFSharp();
            AddOrders();
        }

        static void AddScalars()
        {
            Add("int", new[] { int.MinValue, 0, int.MaxValue });
            Add("long", new[] { long.MinValue, 9007199254740993, long.MaxValue });
            Add("ulong", ulong.MaxValue);
            Add("BigInteger", BigInteger.Pow(10, 30));
            Add("decimal", new[] { 12.50m, 2.0m, decimal.MinValue, 0.0000000000000000000000000001m });
            Add("whole decimal", 2m);
            Add("double", new[] { 2, 1.0 / 3, 1e21, double.MaxValue, double.Epsilon, double.NaN, double.NegativeInfinity });
            Add("float", new[] { 0.1f, float.MaxValue });
            Add("char", new[] { 'a', '\0', '漢' });
            Add("string", new[] { "", "\"\\/\n\u2028😀", "2024-01-10T16:39:19Z", null });
            Add("nullable", new bool?[] { true, null });
            Add("Guid", new Guid("0F8FAD5B-D9CB-469F-A165-70867728950E"));
            Add("bytes", new[] { new byte[0], new byte[] { 251, 255 } });
            Add("bytes with $type", new byte[] { 251, 255 }, Typed(TypeNameHandling.All));
            Add("Uri", Array.ConvertAll(
                new[] { "https://example.com/a b|c", "/users/{id}", @"C:\dir", "100%" },
                text => new Uri(text, UriKind.RelativeOrAbsolute)));
            Add("enum", new[] { Status.Open, Status.Shipped });
            Add("enum by name", new[] { Status.InTransit }, With(new StringEnumConverter()));
            Add("undeclared enum", (Status)5);
            var flags = new[] { Access.None, Access.Read | Access.Admin, Access.All, ~Access.Read };
            Add("flags", flags);
            Add("flags by name", flags, With(new StringEnumConverter()));
            Add("KeyValuePair", new KeyValuePair<string, int>("a", 1));
            Add("Tuple", Tuple.Create(1, "a"));
            Add("ValueTuple", ValueTuple.Create(1, "a"));
            Add("Version", new Version(1, 2, 3));
            Add("Version as text", new Version(1, 2, 3), With(new VersionConverter()));
            Add("set", new HashSet<string> { "a", "b" });
            Add("grid", new[,] { { 1, 2 }, { 3, 4 } }, Typed(TypeNameHandling.All));
            Add("object", new object[] { 2.0, 9007199254740993, "a" });
        }

        static void AddDates()
        {
            Add("Utc", Moment);
            Add("Local", new[] { Moment.ToLocalTime(), Moment.AddMonths(6).ToLocalTime() });
            Add("Unspecified", DateTime.SpecifyKind(Moment, DateTimeKind.Unspecified));
            Add("ticks", Moment.AddTicks(1234));
            Add("DateTimeOffset", new DateTimeOffset(Moment.AddTicks(1234)).ToOffset(new TimeSpan(5, 30, 0)));
            Add("DateTime limits", new[] { DateTime.MinValue, DateTime.MaxValue });
            Add("local MinValue", DateTime.SpecifyKind(DateTime.MinValue, DateTimeKind.Local));
            Add("local MaxValue", DateTime.SpecifyKind(DateTime.MaxValue, DateTimeKind.Local));
            var microsoft = new JsonSerializerSettings { DateFormatHandling = DateFormatHandling.MicrosoftDateFormat };
            Add("Microsoft", new[] { Moment, Moment.AddYears(-100) }, microsoft);
            Add("Microsoft local", Moment.ToLocalTime(), microsoft);
            Add("Unix", Moment.AddMilliseconds(-500), With(new UnixDateTimeConverter()));
            // Mono has no DateOnly and no TimeOnly. These are their formats, on a DateTime.
            Add("day", new DateTime(2024, 2, 29), With(new IsoDateTimeConverter { DateTimeFormat = "yyyy-MM-dd" }));
            Add("time of day", new DateTime(1, 1, 1, 16, 39, 19, 500), With(new IsoDateTimeConverter
            {
                DateTimeFormat = "HH:mm:ss.FFFFFFF",
                DateTimeStyles = System.Globalization.DateTimeStyles.NoCurrentDateDefault,
            }));
            Add("TimeSpan", new[] { TimeSpan.Zero, new TimeSpan(-1), new TimeSpan(1, 2, 3, 4, 500), TimeSpan.MaxValue, TimeSpan.MinValue });
            Add("long TimeSpan", TimeSpan.Parse("9999999.23:59:59.9999999"));
        }

        static void AddDictionaries()
        {
            Add("string keys", Keys("b", "A b", "", "__proto__"));
            Add("int keys", Keys(10, -1, 2));
            Add("long keys", Keys(long.MaxValue, -1));
            Add("double keys", Keys(1.5, 1.0 / 3, 1e21, double.NaN));
            Add("decimal keys", Keys(1.50m, 2m));
            Add("bool keys", Keys(true, false));
            Add("char keys", Keys('a', '1'));
            Add("enum keys", Keys(Status.InTransit, Status.Open));
            Add("flags keys", Keys(Access.Read | Access.Write, Access.All, ~Access.Read));
            Add("camel-cased enum keys", Keys(Access.Read | Access.Write, Access.Admin), CamelCase());
            Add("camel-cased string keys", Keys("FirstName"), CamelCase());
            Add("Guid keys", Keys(Guid.Empty));
            Add("date keys", Keys(Moment));
            Add("TimeSpan keys", Keys(TimeSpan.FromHours(25)));
            Add("Uri keys", Keys(new Uri("https://example.com/a")));
            Add("typed dictionary", new Dictionary<string, string> { ["a"] = "b", ["7"] = "c" }, Typed(TypeNameHandling.Objects));
            Add("typed int keys", Keys(7, 3), Typed(TypeNameHandling.Objects));
            Add("typed subclass", new Message { Headers = new Headers { ["a"] = "b" } }, Typed(TypeNameHandling.Objects));
            Add("own $type", new Dictionary<string, string> { ["a"] = "b", ["$type"] = "mine" });
            Add("own $type first", new Dictionary<string, string> { ["$type"] = "mine", ["a"] = "b" });
            Add<object>("untyped dictionary", new Dictionary<int, string> { [7] = "a" }, Typed(TypeNameHandling.Objects));
        }

        static void AddObjects()
        {
            var ticket = new Ticket { Title = "a" };
            foreach (var part in JObject.Parse("{Price:2.0,Id:9007199254740993,Tags:[{}],7:null}")) ticket.Rest[part.Key] = part.Value;
            Add("extension data", ticket);
            Add<Payment>("unknown $type", new Card { LastDigits = "42" }, Typed(TypeNameHandling.Auto));
            Add("base without $type", new List<Point> { new Point { X = 1 }, new Point3 { X = 2, Z = 3 } }, Typed(TypeNameHandling.Auto));
            var table = new DataTable { Columns = { { "Qty", typeof(long) }, { "Price", typeof(double) }, { "Note", typeof(string) } } };
            table.Rows.Add(1, 2.0, null);
            table.Rows.Add(2, 2.5, "a");
            Add("DataTable", table);
            Add("DataTable among references", table, Linked(PreserveReferencesHandling.Objects));
        }

        static void AddReferences()
        {
            var rooms = new Dictionary<int, string> { [7] = "a" };
            var boss = new Person { Name = "Ada", Rooms = rooms };
            boss.Reports.Add(new Person { Name = "Bo", Boss = boss, Rooms = rooms });
            Add("team, objects", boss, Linked(PreserveReferencesHandling.Objects));
            Add("team, all", boss, Linked(PreserveReferencesHandling.All));
            Add("team, all and typed", boss, Linked(PreserveReferencesHandling.All, TypeNameHandling.All));
            var line = new Line { SKU = "a", Qty = 2, UnitPrice = 1.5m };
            var objects = Linked(PreserveReferencesHandling.Objects);
            Add("shared line", new[] { line, line }, objects);
            var body = JToken.Parse("{\"$id\":\"https://example.com/s\",items:[{\"$ref\":\"#/a\"},[1]]}");
            Add("untyped body", new Envelope { First = line, Body = body, Again = line }, objects);
            Add("untyped body, all", new Envelope { Body = JToken.Parse("{a:[1]}") }, Linked(PreserveReferencesHandling.All));
            Add("option, all", FSharpOption<int>.Some(1), Linked(PreserveReferencesHandling.All));
            Add("union of a line", new[] { FSharpChoice<Line, int>.NewChoice1Of2(line), FSharpChoice<Line, int>.NewChoice2Of2(1) }, objects);
        }

        static void AddFSharp()
        {
            Add("Result", new[] { FSharpResult<int, string>.NewOk(1), FSharpResult<int, string>.NewError("no") });
            Add("option", new[] { FSharpOption<int>.Some(1), null });
            Add("voption", new[] { FSharpValueOption<int>.Some(1), FSharpValueOption<int>.None });
            Add("F# list", ListModule.OfArray(new[] { 1, 2 }));
            Add("F# map", MapModule.OfArray(new[] { Tuple.Create(Status.Shipped, "a") }));
        }

        static JsonSerializerSettings CamelCase() => new JsonSerializerSettings
        {
            ContractResolver = new CamelCasePropertyNamesContractResolver(),
            TypeNameHandling = TypeNameHandling.Auto,
        };

        static void AddOrders()
        {
            var settings = new Dictionary<string, JsonSerializerSettings>
            {
                ["Auto"] = Typed(TypeNameHandling.Auto),
                ["Objects"] = Typed(TypeNameHandling.Objects),
                ["All"] = Typed(TypeNameHandling.All),
                ["camel case"] = CamelCase(),
                ["enum names, indented"] = new JsonSerializerSettings
                {
                    TypeNameHandling = TypeNameHandling.Auto,
                    Converters = { new StringEnumConverter() },
                    Formatting = Formatting.Indented,
                },
                ["no nulls"] = new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.Auto, NullValueHandling = NullValueHandling.Ignore },
                ["references to objects"] = Linked(PreserveReferencesHandling.Objects, TypeNameHandling.Objects),
                ["references to all"] = Linked(PreserveReferencesHandling.All, TypeNameHandling.Auto),
            };
            foreach (var each in settings)
                All.Add($"order, {each.Key}", new Sample { Type = typeof(Order), Make = seed => new RandomOrders(seed).Next(), Settings = each.Value });
        }
    }
}
