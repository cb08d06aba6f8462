// Describes a value without Json.NET's serializer: its types, ticks, kinds and offsets, and which objects are shared.
// Two values are the same if their dumps are.
using System;
using System.Collections;
using System.Collections.Generic;
using System.Data;
using System.Linq;
using Microsoft.FSharp.Reflection;
using Newtonsoft.Json.Linq;

namespace Shop
{
    class Dump
    {
        readonly List<object> seen = new List<object>();

        public static string Of(object value) => new Dump().Describe(value);

        string Describe(object value)
        {
            if (value == null || value is DBNull) return "null";
            var type = value.GetType();
            var leaf = value is JToken ? null : Leaf(value);
            if (leaf != null) return $"{type.Name}({leaf})";
            if (value is JValue token) return Describe(token.Value);
            if (value is JProperty property) return $"{property.Name}: {Describe(property.Value)}";
            if (FSharpType.IsUnion(type, null) && !(value is IEnumerable))
            {
                var fields = FSharpValue.GetUnionFields(value, type, null);
                return fields.Item1.Name + List(fields.Item2);
            }
            if (!type.IsValueType && !(value is Array) && !(value is JToken))
            {
                var index = seen.FindIndex(other => ReferenceEquals(other, value));
                if (index >= 0) return $"#{index}";
                seen.Add(value);
            }
            return type.Name + Parts(value);
        }

        static string Leaf(object value)
        {
            if (value is string text) return string.Concat(text.Select(c => c < 32 || c > 126 ? $"\\u{(int)c:x4}" : $"{c}"));
            if (value is DateTime date) return date.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFF") + " " + date.Kind;
            if (value is DateTimeOffset moment) return moment.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz");
            if (value is double number) return number.ToString("G17");
            if (value is float single) return single.ToString("G9");
            if (value is Uri uri) return uri.OriginalString;
            if (value is byte[] bytes) return BitConverter.ToString(bytes);
            return value is IFormattable || value is bool || value is char || value is Version ? value.ToString() : null;
        }

        string Parts(object value)
        {
            if (value is DataTable table) return List(table.Rows.Cast<DataRow>().Select(row => row.ItemArray));
            // The order of a dictionary's entries is not part of its value.
            if (value is IDictionary entries)
                return List(entries.Keys.Cast<object>().OrderBy(Of, StringComparer.Ordinal).Select(key => new[] { key, entries[key] }));
            if (value is JObject json) return List(json.Properties().OrderBy(part => part.Name, StringComparer.Ordinal));
            if (value is IEnumerable items) return List(items);
            var fields = value.GetType().GetFields().Select(field => $"{field.Name}: {Describe(field.GetValue(value))}");
            var properties = value.GetType().GetProperties().Select(part => $"{part.Name}: {Describe(part.GetValue(value))}");
            return $"{{{string.Join(", ", fields.Concat(properties))}}}";
        }

        string List(IEnumerable items) => $"[{string.Join(", ", items.Cast<object>().Select(Describe))}]";
    }
}
