import type { JSX } from "hono/jsx/jsx-runtime";
import { PASSWORD_LENGTH } from "../../accounts/rules.js";
import { TextField } from "../parts/fields.js";

export function NewPasswordField({ name, label }: { name: string; label: string }): JSX.Element {
  return (
    <TextField
      name={name}
      label={label}
      type="password"
      autocomplete="new-password"
      minLength={PASSWORD_LENGTH.min}
      hint={`At least ${PASSWORD_LENGTH.min} characters.`}
    />
  );
}

export function NewUserFields({ email }: { email?: string }): JSX.Element {
  return (
    <>
      <TextField
        name="email"
        label="Email address"
        type="email"
        autocomplete="username"
        value={email}
        isFirst
      />
      <TextField name="name" label="Your name" autocomplete="name" isOptional />
      <NewPasswordField name="password" label="Password" />
    </>
  );
}

export function OrganisationField(): JSX.Element {
  return (
    <TextField
      name="organisation"
      label="Organisation"
      placeholder="acme"
      hint="Lower-case letters, digits, - and _. It is part of addresses, and cannot be changed."
    />
  );
}
