export default {
  props: { url: String, suffixes: Array, largest: Number, hint: String },
  inheritAttrs: false,
  template: `
    <div :id="$attrs.id">
      <label class="dropzone" :class="{ hovered }">
        <input type="file" :accept="suffixes.join(',')" @change="send($event.target.files); $event.target.value = ''">
        <strong>{{ sending ? "Sending…" : "Drop a file here, or choose one" }}</strong>
        <span>{{ hint }} It stays on this machine.</span>
      </label>
      <div v-if="refusal" class="messages"><p class="refusal" role="alert">{{ refusal }}</p></div>
    </div>`,
  data: () => ({ hovered: false, sending: false, refusal: "" }),
  mounted() {
    // Anywhere else on the page, the browser would leave it to show the file.
    window.addEventListener("dragover", (event) => {
      event.preventDefault();
      this.hovered = true;
    });
    window.addEventListener("dragleave", () => (this.hovered = false));
    window.addEventListener("drop", (event) => {
      event.preventDefault();
      this.hovered = false;
      this.send(event.dataTransfer.files);
    });
  },
  methods: {
    async send([file, ...others]) {
      if (!file) return;
      this.refusal = "";
      if (others.length) {
        this.refusal = `That is ${others.length + 1} files. Drop one at a time.`;
      } else if (file.size > this.largest) {
        this.refusal = `${file.name} is larger than the limit of ${this.largest / 1e6} MB. Save the gear alone.`;
      } else {
        const body = new FormData();
        body.append("file", file);
        this.sending = true;
        const answer = await fetch(this.url, { method: "POST", body }).catch(() => null);
        this.sending = false;
        if (!answer?.ok) this.refusal = `${file.name} could not be sent. Reload the page, and try again.`;
      }
    },
  },
};
