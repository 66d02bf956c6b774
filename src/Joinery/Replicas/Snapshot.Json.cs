using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Joinery.Runtime;

/// <content>A state as text for people to read.</content>
public sealed partial class Snapshot<T, TMembers>
{
    internal string ToJson(ReplicaVersion receiver)
    {
        var text = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(text, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            var root = new WrittenRecord(Annex.Schema);
            var json = new StateJson(writer, new(Version, Since.Between(receiver, Version), root));
            writer.WriteStartObject();
            writer.WriteString("type", Annex.Schema.Name);
            if (Version.Lineage!.Founder != Guid.Empty)
            {
                writer.WriteString("founder", Version.Lineage.Founder);
            }

            if (Annex.Coordinator is { } coordinator)
            {
                writer.WriteString("coordinator", coordinator.Value);
            }

            json.Commits("version", Version.Latest.Items().Select(item => item.Value));
            RosterJson.Dump(Roster, json);
            DeletionJson.Dump(Deletions, json);
            json.Members(Members, root, Annex.Unknown);
            writer.WriteEndObject();
        }

        return Encoding.UTF8.GetString(text.WrittenSpan);
    }
}
