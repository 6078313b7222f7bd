//! rust-analyzer, with one file open.

use std::io::BufReader;
use std::ops::Range;
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

pub struct Server {
    process: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    uri: String,
    text: &'static str,
    asked: i32,
}

impl Server {
    /// Starts the program that `RUST_ANALYZER` names on a package whose `src/lib.rs` is `text`.
    pub fn start(package: &Path, text: &'static str) -> Self {
        let program = std::env::var("RUST_ANALYZER").unwrap_or_else(|_| "rust-analyzer".into());
        let mut command = Command::new(program);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut process = command.spawn().expect("rust-analyzer is installed");
        let input = process.stdin.take().unwrap();
        let output = BufReader::new(process.stdout.take().unwrap());
        let root = format!("file://{}", package.display());
        let uri = format!("{root}/src/lib.rs");
        let mut server = Self { process, input, output, uri, text, asked: 0 };

        server.ask("initialize", json!({
            "rootUri": root,
            "capabilities": { "experimental": { "serverStatusNotification": true } },
            "initializationOptions": { "checkOnSave": false, "cachePriming": { "enable": false } },
        }));
        server.tell("initialized", json!({}));
        while !matches!(server.read(), Message::Notification(it) if it.params["quiescent"] == true)
        {
        }
        let file = json!({ "uri": server.uri, "languageId": "rust", "version": 1, "text": text });
        server.tell("textDocument/didOpen", json!({ "textDocument": file }));
        server
    }

    /// What renaming the name at `offset` would replace, in order.
    pub fn rename(&mut self, offset: usize, name: &str) -> Vec<Range<usize>> {
        let mut params = self.position(offset);
        params["newName"] = name.into();
        let answer = self.ask("textDocument/rename", params);
        let edits = list(&answer["documentChanges"]).iter().flat_map(|it| list(&it["edits"]));
        let mut ranges: Vec<_> = edits.map(|it| self.range(it)).collect();
        ranges.sort_by_key(|it| (it.start, it.end));
        ranges.dedup();
        ranges
    }

    /// Where the name at `offset` is defined. `None` is a place in another file.
    pub fn definitions(&mut self, offset: usize) -> Vec<Option<Range<usize>>> {
        let answer = self.ask("textDocument/definition", self.position(offset));
        list(&answer).iter().map(|it| (it["uri"] == self.uri).then(|| self.range(it))).collect()
    }

    /// The text is ASCII, so a column counts bytes.
    fn position(&self, offset: usize) -> Value {
        let lines: Vec<_> = self.text[..offset].split('\n').collect();
        let position =
            json!({ "line": lines.len() - 1, "character": lines[lines.len() - 1].len() });
        json!({ "textDocument": { "uri": self.uri }, "position": position })
    }

    fn range(&self, place: &Value) -> Range<usize> {
        let offset = |position: &Value| {
            let number = |key: &str| position[key].as_u64().unwrap() as usize;
            let above = self.text.split_inclusive('\n').take(number("line"));
            above.map(str::len).sum::<usize>() + number("character")
        };
        offset(&place["range"]["start"])..offset(&place["range"]["end"])
    }

    fn tell(&mut self, method: &str, params: Value) {
        Message::from(Notification::new(method.into(), params)).write(&mut self.input).unwrap();
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        self.asked += 1;
        let request = Request::new(self.asked.into(), method.into(), params);
        Message::from(request).write(&mut self.input).unwrap();
        loop {
            if let Message::Response(response) = self.read() {
                return response.result.unwrap_or_default();
            }
        }
    }

    fn read(&mut self) -> Message {
        Message::read(&mut self.output).unwrap().expect("rust-analyzer is still running")
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}
